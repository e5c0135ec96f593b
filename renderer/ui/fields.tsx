import { useId, type ComponentProps, type ReactNode } from 'react'

interface FieldProps {
  label: string
  hint?: ReactNode
}

interface ControlIds {
  id: string
  'aria-describedby': string | undefined
}

function Field({
  label,
  hint,
  control,
}: FieldProps & { control: (ids: ControlIds) => ReactNode }): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && (
        <div id={`${id}-hint`} className="hint">
          {hint}
        </div>
      )}
    </div>
  )
}

type TextProps<Tag extends 'input' | 'textarea'> = FieldProps &
  Omit<ComponentProps<Tag>, 'onChange'> & { onChange: (value: string) => void }

const VERBATIM = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false }

export function TextField({ label, hint, onChange, ...rest }: TextProps<'input'>): ReactNode {
  return (
    <Field
      label={label}
      hint={hint}
      control={(ids) => (
        <input {...VERBATIM} {...ids} {...rest} onChange={({ target }) => onChange(target.value)} />
      )}
    />
  )
}

export function TextArea({ label, hint, onChange, ...rest }: TextProps<'textarea'>): ReactNode {
  return (
    <Field
      label={label}
      hint={hint}
      control={(ids) => (
        <textarea {...VERBATIM} {...ids} {...rest} onChange={({ target }) => onChange(target.value)} />
      )}
    />
  )
}

interface ChoiceProps<Value extends string> extends FieldProps {
  value: Value
  options: Record<Value, string>
  onChange: (value: Value) => void
}

export function Select<Value extends string>({
  label,
  hint,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  return (
    <Field
      label={label}
      hint={hint}
      control={(ids) => (
        <select {...ids} value={value} onChange={({ target }) => onChange(target.value as Value)}>
          {Object.entries<string>(options).map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    />
  )
}

/** Radio buttons that look like one control. */
export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  const id = useId()
  return (
    <div className="segments" role="radiogroup" aria-labelledby={id}>
      <span id={id} className="label">
        {label}
      </span>
      <div>
        {Object.entries<string>(options).map(([option, text]) => (
          <label key={option}>
            <input
              type="radio"
              name={id}
              checked={option === value}
              onChange={() => onChange(option as Value)}
            />
            <span>{text}</span>
          </label>
        ))}
      </div>
    </div>
  )
}

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  onChange: (checked: boolean) => void
}

export function Checkbox({ children, onChange, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...rest} onChange={({ target }) => onChange(target.checked)} />
      <span>{children}</span>
    </label>
  )
}
