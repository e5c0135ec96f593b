import * as z from 'zod/mini'
import {
  DEFAULT_PREFERENCES,
  FORMAT_VERSION,
  type Preferences,
  type Profile,
  type WindowPlacement,
} from './model'
import { placementSchema, preferencesSchema, profileSchema } from './schemas'

export interface SettingsDocument {
  preferences: Preferences
  profiles: Profile[]
  /** Sealed with the data key, in base64. */
  secrets: Record<string, string>
  selectedProfileId: string | null
  window: WindowPlacement | null
}

export const EMPTY_SETTINGS: SettingsDocument = {
  preferences: DEFAULT_PREFERENCES,
  profiles: [],
  secrets: {},
  selectedProfileId: null,
  window: null,
}

const outline = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  preferences: z.record(z.string(), z.unknown()),
  profiles: z.array(z.unknown()),
  secrets: z.record(z.string(), z.unknown()),
  selectedProfileId: z.catch(z.nullable(z.string()), null),
  window: z.catch(z.nullable(placementSchema), null),
})

export function isNewer(stored: unknown): boolean {
  return Number((stored as { formatVersion?: unknown } | null)?.formatVersion) > FORMAT_VERSION
}

/** Checks each entry by itself, so that a bad one costs only that one. Null if there is no outline to go by. */
export function readSettings(stored: unknown): { document: SettingsDocument; badEntries: number } | null {
  const { data } = outline.safeParse(stored)
  if (!data) return null
  const valid = data.profiles.flatMap((entry) => profileSchema.safeParse(entry).data ?? [])
  const profiles = [...new Map(valid.map((profile) => [profile.id, profile])).values()]
  const secrets = Object.entries(data.secrets).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  )
  const preferences = Object.entries(preferencesSchema.shape)
    .filter(([name, schema]) => schema.safeParse(data.preferences[name]).success)
    .map(([name]): [string, unknown] => [name, data.preferences[name]])

  const found = data.profiles.length + Object.keys(data.secrets).length + Object.keys(data.preferences).length
  return {
    document: {
      preferences: { ...DEFAULT_PREFERENCES, ...Object.fromEntries(preferences) },
      profiles,
      secrets: Object.fromEntries(secrets),
      selectedProfileId: data.selectedProfileId,
      window: data.window,
    },
    badEntries: found - profiles.length - secrets.length - preferences.length,
  }
}
