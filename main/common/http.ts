export type Header = [name: string, value: string]

export interface HttpRequest {
  method: 'GET' | 'POST'
  url: string
  headers: Header[]
  body: string | null
}

export function headerValues(headers: Header[], wanted: string): string[] {
  return headers.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value)
}

export function headerValue(headers: Header[], wanted: string): string | null {
  return headerValues(headers, wanted)[0] ?? null
}

export function formatMessage(firstLine: string, headers: Header[], body: string | null): string {
  const head = [firstLine, ...headers.map(([name, value]) => `${name}: ${value}`)].join('\n')
  return body ? `${head}\n\n${body}` : head
}

export function formatRequest({ method, url, headers, body }: HttpRequest): string {
  return formatMessage(`${method} ${url}`, headers, body)
}

/** The host name, without the brackets of an IPv6 address. */
export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '')
}
