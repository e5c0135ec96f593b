import { useMutation, useQuery, type UseMutationResult, type UseQueryResult } from '@tanstack/react-query'
import { errorMessage, type Input, type OperationName, type Result } from '../../main/contract'
import { call } from '../bridge'
import { refreshState } from './app-state'
import { showToast } from './toasts'

/** Resolves once the window shows the effect. */
export async function perform<Name extends OperationName>(
  name: Name,
  input: Input<Name>,
): Promise<Result<Name>> {
  const result = await call(name, input)
  await refreshState()
  return result
}

/** For an action with no place of its own to show an error. Resolves to null on failure. */
export function act<Name extends OperationName>(
  name: Name,
  input: Input<Name>,
): Promise<Result<Name> | null> {
  return perform(name, input).catch((error: unknown) => {
    showToast(errorMessage(error), 'error')
    return null
  })
}

export function useOperation<Name extends OperationName>(
  name: Name,
  onSuccess?: (result: Result<Name>, input: Input<Name>) => void,
): UseMutationResult<Result<Name>, Error, Input<Name>> {
  return useMutation({ mutationFn: (input: Input<Name>) => perform(name, input), onSuccess })
}

/** Asks again when `revision` changes, and shows the old answer meanwhile. */
export function useAnswer<Name extends OperationName>(
  name: Name,
  input: Input<Name> | null,
  revision: unknown = null,
): UseQueryResult<Result<Name>> {
  return useQuery<Result<Name>>({
    queryKey: [name, input, revision],
    queryFn: () => call(name, input as Input<Name>),
    enabled: input !== null,
    placeholderData: (previous) => (input === null ? undefined : previous),
  })
}
