import type { DetailedPeerCertificate, PeerCertificate, TLSSocket } from 'node:tls'
import type { Certificate, TlsSession } from './types'

/** Node reads the chain to check the name, and reading it again would slow every login. */
const chains = new WeakMap<TLSSocket, PeerCertificate>()

export function rememberChain(socket: TLSSocket, certificate: PeerCertificate): void {
  chains.set(socket, certificate)
}

export function describeSession(socket: TLSSocket): TlsSession {
  const chain: Certificate[] = []
  let link: Partial<DetailedPeerCertificate> | undefined =
    chains.get(socket) ?? socket.getPeerCertificate(true)
  // A root names itself as its issuer, so the walk ends at the first repeat.
  while (link?.fingerprint256 && !chain.some(({ sha256 }) => sha256 === link?.fingerprint256)) {
    chain.push(describeCertificate(link))
    link = link.issuerCertificate
  }
  return {
    verified: socket.authorized,
    protocol: socket.getProtocol(),
    cipher: socket.getCipher().name,
    chain,
  }
}

export function describeCertificate(certificate: Partial<PeerCertificate>): Certificate {
  return {
    subject: describeName(certificate.subject),
    issuer: describeName(certificate.issuer),
    names:
      certificate.subjectaltname?.split(', ').map((name) => name.replace(/^(DNS|IP Address):/, '')) ?? [],
    validFrom: isoTime(certificate.valid_from),
    validTo: isoTime(certificate.valid_to),
    serialNumber: certificate.serialNumber ?? '',
    sha256: certificate.fingerprint256 ?? '',
    sha1: certificate.fingerprint ?? '',
  }
}

function describeName(name: Partial<PeerCertificate['subject']> | undefined): string {
  return [...new Set([name?.CN, name?.O].flat().filter(Boolean))].join(', ') || '(no name)'
}

function isoTime(text: string | undefined): string {
  return new Date(Date.parse(text ?? '') || 0).toISOString()
}
