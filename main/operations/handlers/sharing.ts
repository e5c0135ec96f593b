import { UserError } from '../../common/user-error'
import type { ImportCandidate } from '../../contract/views'
import { isVendorHost } from '../../cookbook/address'
import { CA_FILE_NAME } from '../../handoff/catalog'
import { describeCertificate } from '../../network/certificates'
import { readCertificates } from '../../network/trust'
import type { Profile, ProfileFields } from '../../storage/model'
import { readProfileFile, writeProfileFile, type ImportedEntry } from '../../storage/profile-file'
import type { Handlers } from '../context'

export const sharingHandlers = {
  exportProfiles({ host, profiles }) {
    if (profiles.all.every(({ practice }) => practice))
      throw new UserError('There is no institution to export yet.')
    return host.save('cookbook-profiles.json', writeProfileFile(profiles.all))
  },

  async saveCa({ host, profiles, practice }, { profileId }) {
    const profile = profiles.get(profileId)
    const pem = profile.practice ? (await practice.serverFor(profile)).ca : profile.extraCa
    if (!pem) throw new UserError('This profile has no extra CA.')
    return host.save(CA_FILE_NAME, pem)
  },

  async previewImport({ profiles }, { base64 }) {
    const entries = await readProfileFile(Buffer.from(base64, 'base64'))
    return entries.map((entry) => toCandidate(entry, profiles.all))
  },

  async importProfiles({ profiles }, { base64, chosen }) {
    const entries = await readProfileFile(Buffer.from(base64, 'base64'))
    const fields = entries.flatMap((entry, index) =>
      'fields' in entry && chosen.includes(index) ? [entry.fields] : [],
    )
    profiles.addAll(fields)
    return { count: fields.length }
  },
} satisfies Partial<Handlers>

function toCandidate(entry: ImportedEntry, existing: Profile[]): ImportCandidate {
  const { label } = entry
  if ('problem' in entry)
    return { label, origin: null, problem: entry.problem, approvals: [], isDuplicate: false }
  const { origin, user } = entry.fields
  const isDuplicate = existing.some((profile) => profile.origin === origin && profile.user === user)
  return { label, origin, problem: null, approvals: approvalsFor(entry.fields), isDuplicate }
}

/** Each of these decides who gets to see a password that is typed into the profile. */
function approvalsFor({ origin, proxy, extraCa }: ProfileFields): string[] {
  const { hostname } = new URL(origin)
  const authorities = extraCa ? readCertificates(Buffer.from(extraCa)) : []
  return [
    ...(isVendorHost(hostname) ? [] : [`Sends passwords to ${hostname}, which is outside datacookbook.com.`]),
    ...(proxy.address
      ? [`Goes through the ${proxy.mode === 'pac' ? 'PAC script' : 'proxy'} ${proxy.address}`]
      : []),
    ...authorities.map((authority) => {
      const { subject, sha256 } = describeCertificate(authority.toLegacyObject())
      return `Trusts the certificate authority “${subject}” (SHA-256 ${sha256}).`
    }),
  ]
}
