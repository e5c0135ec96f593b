import type { ReactNode } from 'react'
import type { TokenCheck } from '../../../main/contract'
import { Mark } from '../../ui/mark'
import { formatWhen } from '../../ui/time'

export function CheckResult({ check }: { check: TokenCheck | null }): ReactNode {
  const state = check?.outcome === 'accepted' ? 'good' : check?.outcome === 'refused' ? 'bad' : 'warning'
  return (
    <>
      <Mark state={state} />
      <span className="grow">{describe(check)}</span>
    </>
  )
}

function describe(check: TokenCheck | null): ReactNode {
  if (!check)
    return (
      <>
        <b>Unverified.</b> Copies are percent-encoded, which usually works.
      </>
    )
  const when = formatWhen(check.at)
  if (check.outcome === 'accepted')
    return (
      <>
        <b>Accepted</b> at {when}, {check.encoding === 'as-issued' ? 'as issued' : 'percent-encoded'}.
      </>
    )
  if (check.outcome === 'refused')
    return (
      <>
        <b>Refused</b> at {when}, so it is not handed off. {check.reason}
      </>
    )
  return (
    <>
      <b>Inconclusive</b> at {when}, so it is unverified. {check.reason}
    </>
  )
}
