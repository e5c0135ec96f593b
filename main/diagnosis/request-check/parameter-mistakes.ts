import { FORMATS } from '../../cookbook/protocol'
import { finding, type Finding } from '../findings'
import { documentedName } from './parameter-names'
import { buriesSecret, type Parameter } from './parameters'
import { isUnknown } from './pasted-request'
import { usesPassword, withRole, type Reading } from './reading'

export function parameterMistakes(reading: Reading): Finding[] {
  return [
    ...missing(reading),
    ...missingSignIn(reading),
    ...misspelt(reading),
    ...duplicates(reading),
    ...wrongType(reading),
    ...unknownFormat(reading),
  ]
}

function quote({ place, label, shown }: Parameter): string {
  return `In the ${place}: ${label}=${shown}`
}

function missing(reading: Reading): Finding[] {
  // What is wrong with a body that cannot be read is said once, not for each parameter in it.
  if (reading.isOpenEnded || reading.body.mistakes.length > 0) return []
  const credentials = usesPassword(reading) ? ['un', 'pw'] : []
  return [...new Set([...credentials, ...reading.service.required, 'requestType'])].flatMap((name) => {
    const given = withRole(reading, name)
    const [first] = given
    if (!first) {
      const evidence = whyMissing(reading, name)
      return [finding('missing-parameter', { summary: `The parameter ${name} is missing.`, evidence })]
    }
    if (!documentedName(first.name)) {
      const summary = `The parameter ${name} is missing: it is sent as ${first.label}, a name that the service does not know.`
      return [
        finding('missing-parameter', { summary, evidence: [quote(first)], advice: `Rename it to ${name}.` }),
      ]
    }
    if (given.some(({ value, rest, written }) => value || rest.length > 0 || written?.includes('#')))
      return []
    const evidence = [`In the ${first.place}: ${first.label}=`]
    return [finding('missing-parameter', { summary: `The parameter ${name} is empty.`, evidence })]
  })
}

function whyMissing({ parameters, hasAuthorization, service }: Reading, name: string): string[] {
  const holder = parameters.find(({ value, role }) => role !== 'pw' && value.includes(`${name}=`))
  if (holder && (holder.role ?? buriesSecret(holder.value))) {
    return [
      `It is inside the value of ${holder.label}: the & before it is missing, or was encoded with the rest.`,
    ]
  }
  if (hasAuthorization && (name === 'un' || name === 'pw')) {
    return ['An Authorization header, or curl’s -u, does not take its place.']
  }
  return [`A ${service.requestType} request needs ${[...service.required, 'requestType'].join(', ')}.`]
}

function missingSignIn(reading: Reading): Finding[] {
  if (reading.cookies?.length !== 0 || reading.isOpenEnded || usesPassword(reading)) return []
  const evidence = reading.hasAuthorization
    ? 'An Authorization header, or curl’s -u, does not take their place.'
    : 'There is no Cookie header.'
  const summary = 'The request has neither the cookie from a login nor un and pw.'
  return [finding('missing-parameter', { summary, evidence: [evidence] })]
}

function misspelt({ parameters }: Reading): Finding[] {
  return parameters.flatMap((parameter) => {
    const { name, label, role } = parameter
    if (role === null || name === role || !documentedName(name)) return []
    const summary = `The server does not see “${label}”, because the name has to be spelt ${role}.`
    return [finding('parameter-case', { summary, evidence: [quote(parameter)] })]
  })
}

function duplicates(reading: Reading): Finding[] {
  return [...new Set(reading.parameters.flatMap(({ role }) => role ?? []))].flatMap((role) => {
    const given = withRole(reading, role)
    if (given.length < 2) return []
    const summary = `The parameter ${role} is given ${given.length} times, and the server may take any of the values.`
    return [finding('duplicate-parameter', { summary, evidence: given.map(quote) })]
  })
}

function wrongType(reading: Reading): Finding[] {
  const { requestTypes } = reading.service
  const { serviceName } = reading.body
  const evidence = outside(withRole(reading, 'requestType'), requestTypes)
  if (serviceName !== null && !requestTypes.includes(serviceName)) {
    evidence.push(`In the XML: serviceName="${serviceName}"`)
  }
  const summary = `The request type has to be ${requestTypes.join(' or ')} for this service.`
  return evidence.length > 0 ? [finding('wrong-request-type', { summary, evidence })] : []
}

function unknownFormat(reading: Reading): Finding[] {
  const evidence = outside(withRole(reading, 'outputFormat'), FORMATS)
  const advice = 'Use xml, json, rss or html, in small letters.'
  return evidence.length > 0 ? [finding('unknown-format', { evidence, advice })] : []
}

function outside(given: Parameter[], allowed: readonly string[]): string[] {
  return given.filter(({ value }) => value && !isUnknown(value) && !allowed.includes(value)).map(quote)
}
