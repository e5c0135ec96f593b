import * as z from 'zod/mini'
import { resolveAddress } from '../cookbook/address'
import { FORMATS, STYLES, type RequestOptions } from '../cookbook/protocol'
import {
  PREFERENCE_RANGES,
  PROXY_MODES,
  THEMES,
  type Preferences,
  type Profile,
  type WindowPlacement,
} from './model'

export const text = (maxLength: number): z.ZodMiniString<string> => z.string().check(z.maxLength(maxLength))
export const identifier = z.string().check(z.regex(/^[a-z0-9-]{1,64}$/))

const inRange = ({ min, max }: { min: number; max: number }): z.ZodMiniType<number, number> =>
  z.int().check(z.gte(min), z.lte(max))

export const optionsSchema = z.object({
  format: z.enum(FORMATS),
  style: z.enum(STYLES),
  jsonFunction: text(200),
  jsonVariable: text(200),
}) satisfies z.ZodMiniType<RequestOptions>

export const proxySchema = z.object({ mode: z.enum(PROXY_MODES), address: text(2000), user: text(500) })

export const profileFieldsSchema = z.object({
  name: text(253),
  origin: text(4000),
  user: text(500),
  options: optionsSchema,
  extraCa: text(1_000_000),
  proxy: proxySchema,
  timeoutSeconds: z.nullable(inRange(PREFERENCE_RANGES.timeoutSeconds)),
  keepTokens: z.boolean(),
})

export const profileSchema = z.extend(profileFieldsSchema, {
  id: identifier,
  practice: z.boolean(),
  origin: z.string().check(
    z.refine((origin) => {
      const address = resolveAddress(origin)
      return address.ok && address.origin === origin
    }),
  ),
}) satisfies z.ZodMiniType<Profile>

export const preferencesSchema = z.object({
  theme: z.enum(THEMES),
  timeoutSeconds: inRange(PREFERENCE_RANGES.timeoutSeconds),
  checkTokens: z.boolean(),
  clipboardSeconds: inRange(PREFERENCE_RANGES.clipboardSeconds),
  historyAttempts: inRange(PREFERENCE_RANGES.historyAttempts),
  historyMegabytes: inRange(PREFERENCE_RANGES.historyMegabytes),
}) satisfies z.ZodMiniType<Preferences>

export const placementSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int(),
  height: z.int(),
  maximized: z.boolean(),
}) satisfies z.ZodMiniType<WindowPlacement>
