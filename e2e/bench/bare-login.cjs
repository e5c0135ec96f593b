// The baseline for the command line: the same request with the same roots, and nothing else.
const [url, caFile, body] = process.argv.slice(2)
const ca = [...require('node:tls').rootCertificates, require('node:fs').readFileSync(caFile, 'utf8')]
const headers = { 'Content-Type': 'application/x-www-form-urlencoded' }
require('node:https')
  .request(url, { method: 'POST', ca, headers, agent: false }, (response) => response.pipe(process.stdout))
  .end(body)
