/** Stands for every hidden secret. Its length is fixed, so it tells nothing about what it hides. */
export const MASK = '••••••••'
