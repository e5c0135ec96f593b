export const MEGABYTE = 1024 * 1024

export const MAX_BODY_BYTES = 32 * MEGABYTE
export const MAX_DEPTH = 100
export const MAX_COOKIES = 1000
/** Tags or JSON values. With the size limit alone, a body of tiny parts would fill the heap. */
export const MAX_PARTS = 1_000_000
export const MAX_TAG_LENGTH = 64 * 1024
