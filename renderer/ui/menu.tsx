import { Ellipsis } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import { useRef, type ReactNode } from 'react'
import { Button } from './button'

export interface MenuProps {
  label: string
  items: { label: string; run: () => unknown }[]
}

export default function Menu({ label, items }: MenuProps): ReactNode {
  // An item runs once the focus is back on the button, so that a dialog it opens knows where to return it.
  const chosen = useRef<(() => unknown) | null>(null)
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button look="quiet" icon={Ellipsis} aria-label={label} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        className="menu"
        align="end"
        sideOffset={4}
        onCloseAutoFocus={() => {
          if (chosen.current) setTimeout(chosen.current)
          chosen.current = null
        }}
      >
        {items.map((item) => (
          <DropdownMenu.Item key={item.label} onSelect={() => (chosen.current = item.run)}>
            {item.label}
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  )
}
