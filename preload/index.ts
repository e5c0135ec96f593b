import { contextBridge, ipcRenderer } from 'electron'
import { CALL_CHANNEL, EVENT_CHANNEL } from '../main/contract/channels'
import type { Bridge, OperationName } from '../main/contract/operations'
import type { AppEvent } from '../main/contract/views'

/** The build fills in the contract's names, so that its schemas need not be bundled here. */
declare const OPERATION_NAMES: OperationName[]

const bridge: Bridge = {
  operations: Object.fromEntries(
    OPERATION_NAMES.map((name) => [name, (input: unknown) => ipcRenderer.invoke(CALL_CHANNEL, name, input)]),
  ) as Bridge['operations'],
  onEvent: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event)),
}

contextBridge.exposeInMainWorld('cookbook', bridge)
