import { useMutation } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { Button } from '../../ui/button'
import { Dialog } from '../../ui/dialog'
import { TextArea } from '../../ui/fields'
import { FileButton } from '../../ui/file-button'
import { openResponse } from './open-response'

export function OpenResponseDialog(): ReactNode {
  const [text, setText] = useState('')
  const open = useMutation({ mutationFn: openResponse })
  const inspect = (content: string): void => open.mutate(new File([content], 'Pasted response'))
  return (
    <Dialog
      title="Open a saved response"
      error={open.error}
      onSubmit={() => inspect(text)}
      actions={
        <>
          <FileButton onFile={open.mutate}>Choose a file…</FileButton>
          <Button look="primary" type="submit" disabled={!text.trim()} busy={open.isPending}>
            Inspect
          </Button>
        </>
      }
    >
      <TextArea
        label="Paste the response"
        rows={6}
        className="mono"
        value={text}
        onChange={setText}
        hint="It opens as you paste, with its secrets masked. You can also drop a file anywhere in the window. Nothing is sent."
        onPaste={(event) => {
          event.preventDefault()
          inspect(event.clipboardData.getData('text/plain'))
        }}
      />
    </Dialog>
  )
}
