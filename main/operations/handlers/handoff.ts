import { toCsv } from '../../common/csv'
import type { Input } from '../../contract/operations'
import type { HandoffEntry } from '../../contract/views'
import { joinPairs, sendablePairs } from '../../cookbook/cookie-header'
import { fingerprint } from '../../cookbook/fingerprint'
import { workingEncoding, type Token } from '../../cookbook/token'
import { Redactor } from '../../diagnosis/redaction/redactor'
import { FORM_DETAILS } from '../../handoff/catalog'
import { assertFitToHandOff, renderForm } from '../../handoff/forms'
import { handoffNote } from '../../handoff/note'
import type { Profile } from '../../storage/model'
import { copySecret, type Context, type Handlers } from '../context'

const COLUMNS = ['When', 'Profile', 'Server', 'Account', 'Token fingerprint', 'Form', 'Via', 'Given to']

export const handoffHandlers = {
  async copyToken(context, { profileId, as }) {
    const profile = context.profiles.get(profileId)
    const { token } = context.profiles.requireToken(profile)
    const delivery = await copySecret(
      context,
      as === 'token' ? workingValue(token) : renderForm(token, as).trimEnd(),
    )
    await log(context, profile, token, { form: as, via: 'clipboard', givenTo: '' })
    return delivery
  },

  previewHandoff: (context, { reveal, ...choice }) => render(context, choice, !reveal).text,

  async handOff(context, { destination, givenTo, sealTo, ...choice }) {
    const { profile, token, text } = render(context, choice, false)
    const fileName = choice.asNote ? 'cookbook-handoff.md' : FORM_DETAILS[choice.form].fileName
    const sealed = sealTo && (await (await import('../../handoff/sealing')).seal(text, sealTo))
    const delivery = await (destination === 'file'
      ? context.host.save(sealed ? `${fileName}.age` : fileName, sealed ?? text)
      : sealed
        ? context.host.copy(sealed, null)
        : copySecret(context, text))
    const form = [
      choice.form,
      choice.logsIn && 'logs in for itself',
      choice.asNote && 'in a note',
      sealed && 'sealed',
    ]
    if (delivery.done)
      await log(context, profile, token, { form: form.filter(Boolean).join(', '), via: destination, givenTo })
    return delivery
  },

  async openNote(_, { base64, secret }) {
    const { unseal } = await import('../../handoff/sealing')
    const text = await unseal(Buffer.from(base64, 'base64'), secret)
    const header = /^Cookie: (.*)$/m.exec(text)?.[1] ?? ''
    const tokens = header.split(';').map((pair) => pair.slice(pair.indexOf('=') + 1))
    return { text, masked: new Redactor({ passwords: [], tokens }).text(text) }
  },

  getHandoffLog,

  async exportHandoffLog(context) {
    const rows = (await getHandoffLog(context)).map((entry) => [
      entry.at,
      entry.profileName,
      entry.origin,
      entry.user,
      entry.fingerprint,
      entry.form,
      entry.via,
      entry.givenTo,
    ])
    return context.host.save('cookbook-handoff-log.csv', toCsv(COLUMNS, rows))
  },
} satisfies Partial<Handlers>

/** One cookie's bare value. Several cannot be told apart without their names. */
function workingValue(token: Token): string {
  assertFitToHandOff(token)
  const pairs = sendablePairs(token.cookies, workingEncoding(token))
  return pairs.length === 1 && pairs[0] ? pairs[0].value : joinPairs(pairs)
}

function render(
  { profiles }: Context,
  { profileId, form, logsIn, asNote }: Omit<Input<'previewHandoff'>, 'reveal'>,
  masked: boolean,
): { profile: Profile; token: Token; text: string } {
  const profile = profiles.get(profileId)
  const { token } = profiles.requireToken(profile)
  const text = asNote
    ? handoffNote(token, { institution: profile.name, form, logsIn, masked })
    : renderForm(token, form, { logsIn, masked })
  return { profile, token, text }
}

function log(
  { handoffLog }: Context,
  profile: Profile,
  { origin, user, cookies }: Token,
  how: Pick<HandoffEntry, 'form' | 'via' | 'givenTo'>,
): Promise<void> {
  const entry = {
    at: new Date().toISOString(),
    profileName: profile.name,
    origin,
    user,
    fingerprint: fingerprint(cookies),
    ...how,
  }
  return handoffLog.add(handoffLog.newId(), profile.id, entry, {})
}

async function getHandoffLog({ handoffLog }: Context): Promise<HandoffEntry[]> {
  const entries: HandoffEntry[] = []
  for (const record of handoffLog.entries.toReversed()) {
    const entry = await handoffLog.summary(record)
    if (entry) entries.push(entry)
  }
  return entries
}
