import { harReport } from './har-report'
import { markdownReport } from './markdown-report'

export const REPORTS = {
  markdown: { fileName: 'login-report.md', write: markdownReport },
  har: { fileName: 'login-report.har', write: harReport },
}
