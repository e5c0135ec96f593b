import type { Delivery } from '../../../main/contract'
import { showToast } from '../../state/toasts'

/** A copy needs no such report: the clipboard has a status of its own. */
export function reportSaved(delivery: Delivery | null): void {
  if (delivery?.done) showToast('Saved.')
}
