import { FORMAT_LABELS, FORMATS, STYLE_LABELS, STYLES, type BatchItem } from '../../../main/contract'

/** Says in one sentence whether the failures follow a format or a style. */
export function summarizeGrid(items: BatchItem[]): string {
  const tried = items.flatMap(({ result }) => (result?.options ? [{ ok: result.ok, ...result.options }] : []))
  const failed = tried.filter(({ ok }) => !ok)
  if (tried.length < items.length)
    return `${tried.length} of ${items.length} were tried, and ${failed.length} failed.`
  if (failed.length === 0) return `All ${tried.length} combinations work.`
  if (failed.length === tried.length) return 'Every combination fails, so the format is not the cause.'

  const formats = FORMATS.filter((format) => failed.some((cell) => cell.format === format))
  const styles = STYLES.filter((style) => failed.some((cell) => cell.style === style))
  if (tried.every(({ ok, format }) => ok !== formats.includes(format))) {
    return `Asking for ${formats.map((format) => FORMAT_LABELS[format]).join(' or ')} fails, however it is sent. The rest work.`
  }
  if (tried.every(({ ok, style }) => ok !== styles.includes(style))) {
    return `Sending as ${styles.map((style) => STYLE_LABELS[style]).join(' or ')} fails in every format. The rest work.`
  }
  return `${failed.length} of ${tried.length} combinations fail.`
}
