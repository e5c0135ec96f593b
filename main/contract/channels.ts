export const CALL_CHANNEL = 'cookbook:call'
export const EVENT_CHANNEL = 'cookbook:event'

/** The browser host wants its key in this header on every call. */
export const KEY_HEADER = 'x-console-key'
