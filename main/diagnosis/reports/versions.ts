import { VERSION } from '../../common/version'

export function versions(): Record<string, string> {
  const { electron, node } = process.versions as { electron?: string; node: string }
  return {
    'Cookbook Console': VERSION,
    ...(electron && { Electron: electron }),
    Node: node,
    System: `${process.platform} ${process.arch}`,
  }
}
