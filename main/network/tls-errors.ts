// Node's OpenSSL and Electron's BoringSSL word their errors differently, but share these codes.
const CERTIFICATE_PROBLEMS = {
  CERT_HAS_EXPIRED: 'expired',
  CERT_NOT_YET_VALID: 'not-yet-valid',
  ERR_TLS_CERT_ALTNAME_INVALID: 'wrong-host',
  HOSTNAME_MISMATCH: 'wrong-host',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'untrusted',
  SELF_SIGNED_CERT_IN_CHAIN: 'untrusted',
  UNABLE_TO_GET_ISSUER_CERT: 'untrusted',
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: 'untrusted',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'untrusted',
  CERT_SIGNATURE_FAILURE: 'untrusted',
  CERT_UNTRUSTED: 'untrusted',
  CERT_REJECTED: 'untrusted',
  CERT_REVOKED: 'untrusted',
  INVALID_CA: 'untrusted',
  INVALID_PURPOSE: 'untrusted',
  PATH_LENGTH_EXCEEDED: 'untrusted',
} as const

type CertificateCode = keyof typeof CERTIFICATE_PROBLEMS

export function isCertificateError(code: string): code is CertificateCode {
  return Object.hasOwn(CERTIFICATE_PROBLEMS, code)
}

export function certificateProblem(code: string): (typeof CERTIFICATE_PROBLEMS)[CertificateCode] | null {
  return isCertificateError(code) ? CERTIFICATE_PROBLEMS[code] : null
}

/** The first bytes from the server were no TLS record. */
export function isNotTls(code: string): boolean {
  return /^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|RECORD_LAYER_FAILURE|UNKNOWN_PROTOCOL)$/.test(
    code,
  )
}
