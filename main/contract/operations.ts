import * as z from 'zod/mini'
import { MAX_BODY_BYTES, MEGABYTE } from '../common/limits'
import type { Address } from '../cookbook/address'
import type { PageNode } from '../diagnosis/page-preview'
import type { RequestCheck } from '../diagnosis/request-check/types'
import { HANDOFF_FORMS } from '../handoff/catalog'
import { PRACTICE_FAULTS } from '../practice/catalog'
import { identifier, optionsSchema, preferencesSchema, profileFieldsSchema, text } from '../storage/schemas'
import type * as View from './views'

interface Operation<Input extends z.ZodMiniType, Result> {
  input: Input
  /** Carries the type alone. */
  result?: () => Result
}

function operation<Shape extends z.core.$ZodShape>(
  shape: Shape,
): { returning<Result = undefined>(): Operation<z.ZodMiniObject<Shape>, Result> } {
  return { returning: () => ({ input: z.object(shape) }) }
}

const secret = text(4096)
const base64 = text(Math.ceil(MAX_BODY_BYTES / 3) * 4)
const profileId = identifier
const attemptId = identifier
const body = { attemptId, view: z.enum(['raw', 'pretty']), reveal: z.boolean() }
const report = { attemptId, kind: z.enum(['markdown', 'har']) }
const handoff = { profileId, form: z.enum(HANDOFF_FORMS), logsIn: z.boolean(), asNote: z.boolean() }
const destination = z.enum(['clipboard', 'file'])
/** A profile's format grid, or null for the check of all profiles. */
const batch = { profileId: z.nullable(profileId) }

/** Everything that the window may ask for. The routers, the preload and both sides' types come from this map. */
export const OPERATIONS = {
  getState: operation({}).returning<View.AppState>(),
  setPreferences: operation(z.partial(preferencesSchema).shape).returning(),
  rememberView: operation({ view: text(MEGABYTE) }).returning(),
  recallView: operation({}).returning<string | null>(),
  dismissNotice: operation({ id: text(100) }).returning(),
  copyText: operation({ text: text(2 * MEGABYTE), isSecret: z.boolean() }).returning<View.Delivery>(),

  previewAddress: operation({ address: text(4000) }).returning<Address>(),
  readCa: operation({ base64 }).returning<{ pem: string; subjects: string[] }>(),
  saveCa: operation({ profileId }).returning<View.Delivery>(),
  // An absent password stays as it is; an empty one is forgotten.
  saveProfile: operation({
    profileId: z.nullable(profileId),
    fields: profileFieldsSchema,
    password: z.optional(secret),
    proxyPassword: z.optional(secret),
  }).returning<{ profileId: string }>(),
  setRequestOptions: operation({ profileId, options: z.partial(optionsSchema) }).returning(),
  selectProfile: operation({ profileId }).returning(),
  duplicateProfile: operation({ profileId }).returning<{ profileId: string }>(),
  deleteProfile: operation({ profileId }).returning(),
  settleDeletion: operation({ undo: z.boolean() }).returning(),
  openPractice: operation({}).returning<{ profileId: string }>(),
  setPracticeFault: operation({ fault: z.enum(PRACTICE_FAULTS) }).returning(),
  exportProfiles: operation({}).returning<View.Delivery>(),
  previewImport: operation({ base64 }).returning<View.ImportCandidate[]>(),
  importProfiles: operation({ base64, chosen: z.array(z.int()) }).returning<{ count: number }>(),

  // An empty password means the saved one. The result is null if the user cancelled.
  logIn: operation({
    profileId,
    user: text(500),
    password: secret,
    savePassword: z.boolean(),
    diagnose: z.boolean(),
    /** Sends no credentials, even if some are saved. */
    probe: z.optional(z.boolean()),
    options: z.optional(optionsSchema),
  }).returning<View.AttemptSummary | null>(),
  cancel: operation({ profileId }).returning(),
  tryAllFormats: operation({
    profileId,
    user: text(500),
    password: secret,
    includeQuery: z.boolean(),
  }).returning(),
  checkAll: operation({}).returning(),
  steerBatch: operation({
    ...batch,
    action: z.enum(['go-on', 'cancel', 'close']),
    user: z.optional(text(500)),
  }).returning(),
  getTrends: operation({}).returning<View.Trend[]>(),
  exportOverview: operation({}).returning<View.Delivery>(),
  checkRequest: operation({ text: text(2 * MEGABYTE) }).returning<RequestCheck>(),

  openResponse: operation({ base64, name: text(255) }).returning<{ attemptId: string }>(),
  getAttempt: operation({ attemptId }).returning<View.AttemptView>(),
  revealAttempt: operation({ attemptId }).returning<View.RevealedParts>(),
  readBody: operation({ ...body, offset: z.int().check(z.gte(0)) }).returning<{
    text: string
    length: number
  }>(),
  previewPage: operation({ attemptId }).returning<PageNode[]>(),
  copyBody: operation(body).returning<View.Delivery>(),
  saveBody: operation({ attemptId }).returning<View.Delivery>(),
  previewReport: operation(report).returning<string>(),
  deliverReport: operation({ ...report, destination }).returning<View.Delivery>(),

  listHistory: operation({
    profileId: z.nullable(profileId),
    outcome: z.enum(['any', 'success', 'failure', 'pinned']),
    text: text(200),
    limit: z.int().check(z.gte(1)),
  }).returning<{ entries: View.HistoryEntry[]; hasMore: boolean }>(),
  pinAttempt: operation({ attemptId, pinned: z.boolean() }).returning(),
  deleteAttempt: operation({ attemptId }).returning(),
  clearHistory: operation({}).returning(),
  // With no `otherId`, the last success before it.
  compare: operation({ attemptId, otherId: z.nullable(attemptId) }).returning<View.Comparison>(),

  keepToken: operation({ profileId, kept: z.boolean() }).returning(),
  forgetToken: operation({ profileId }).returning(),
  checkToken: operation({ profileId }).returning(),
  checkPastedToken: operation({ profileId, text: text(MEGABYTE) }).returning<View.PastedTokenResult | null>(),
  readToken: operation({ profileId }).returning<View.NamedContents[]>(),
  copyToken: operation({ profileId, as: z.enum(['token', 'header', 'value']) }).returning<View.Delivery>(),
  previewHandoff: operation({ ...handoff, reveal: z.boolean() }).returning<string>(),
  handOff: operation({
    ...handoff,
    destination,
    givenTo: text(200),
    sealTo: z.nullable(z.union([z.object({ passphrase: secret }), z.object({ recipient: secret })])),
  }).returning<View.Delivery>(),
  openNote: operation({ base64, secret: text(20_000) }).returning<{ text: string; masked: string }>(),
  getHandoffLog: operation({}).returning<View.HandoffEntry[]>(),
  exportHandoffLog: operation({}).returning<View.Delivery>(),

  unlock: operation({ passphrase: secret }).returning(),
  setPassphrase: operation({ current: secret, next: secret }).returning(),
  lock: operation({}).returning(),
  retryStorage: operation({}).returning(),
  startNewVault: operation({}).returning(),
  eraseEverything: operation({}).returning(),
}

export type OperationName = keyof typeof OPERATIONS

/** By convention, an operation whose name starts with one of these verbs changes nothing that the window shows. */
export function isQuery(name: OperationName): boolean {
  return /^(get|list|read|preview|recall|remember|reveal|compare)/.test(name)
}

export type Input<Name extends OperationName> = z.infer<(typeof OPERATIONS)[Name]['input']>
export type Result<Name extends OperationName> =
  (typeof OPERATIONS)[Name] extends Operation<z.ZodMiniType, infer Value> ? Value : never

/** Errors travel as values, because IPC would wrap a thrown one in words of its own. */
export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; message: string }

/** What the preload exposes to the window. */
export interface Bridge {
  operations: { [Name in OperationName]: (input: Input<Name>) => Promise<Reply<Result<Name>>> }
  onEvent: (listener: (event: View.AppEvent) => void) => void
}
