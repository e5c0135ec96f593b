import { FolderOpen } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { MAX_BODY_BYTES } from '../../main/contract'
import { Button } from './button'

export function FileButton({
  children,
  autoFocus,
  onFile,
}: {
  children: string
  autoFocus?: boolean
  onFile: (file: File) => void
}): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button icon={FolderOpen} autoFocus={autoFocus} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0])
          target.value = '' // So that the same file, once mended, can be chosen again.
        }}
      />
    </>
  )
}

/** The bytes go to the core undecoded, since it knows the encodings that editors save in. */
export function toBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_BODY_BYTES)
      return reject(new Error('That is larger than 32 MB, the most that this app reads.'))
    const reader = new FileReader()
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '')
    reader.onerror = () => reject(new Error('That file cannot be read. Is it a folder?'))
    reader.readAsDataURL(new Blob([file]))
  })
}
