import type { Format } from '../cookbook/protocol'

export const SAMPLE_TOKEN =
  'BAh7BzoMdXNlcl9pZGkMOgtub3RpY2UiDD4+Pm1hZGUgdXA+Pj4/Pw==--0123456789abcdef0123456789abcdef01234567'

const markup = (text: string) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

/** A login answer in the vendor's shapes. */
export function loginAnswer(format: Format, { cookies = [{}], code = 0, message = 'Success!' } = {}) {
  const defaults = {
    name: '_itdb_session',
    value: SAMPLE_TOKEN,
    path: '/',
    expires: '',
    domain: 'campus.local',
    secure: 'false',
  }
  const list = cookies.map((cookie) => ({ ...defaults, ...cookie }))
  const each = (write: (cookie: typeof defaults) => string) => list.map(write).join('\n')
  const fields = (cookie: object, write: (name: string, value: string) => string) =>
    Object.entries(cookie)
      .map(([name, value]) => write(name, value))
      .join('\n')

  if (format === 'xml') {
    return `<?xml version="1.0" encoding="UTF-8"?>
<ServiceTransaction><ServiceResponse serviceName="service_login">
<ResponseStatus><ResponseCode>${code}</ResponseCode><ResponseMessage>${markup(message)}</ResponseMessage></ResponseStatus>
<CookieList>${each((cookie) => `<Cookie>${fields(cookie, (name, value) => `<${name}>${markup(value)}</${name}>`)}</Cookie>`)}</CookieList>
</ServiceResponse></ServiceTransaction>`
  }
  if (format === 'json') {
    return `handle({
ResponseStatus : { ResponseCode : ${code}, ResponseMessage : ${JSON.stringify(message)} },
CookieList : [${each((cookie) => `{${fields(cookie, (name, value) => `${name} : ${JSON.stringify(value)},`)}},`)}]
});`
  }
  if (format === 'rss') {
    const item = ({ name, value, ...rest }: typeof defaults) =>
      `<item><title>${markup(name)}</title><description>${markup([[name, value], ...Object.entries(rest)].map((pair) => pair.join('=')).join('; '))}</description></item>`
    return `<?xml version="1.0" encoding="ISO-8859-1"?>
<rss version="2.0"><channel><description>A login. Status Code: ${code};
  Status Message: ${markup(message)}</description>
${each(item)}
</channel></rss>`
  }
  const part = (name: string, value: string) =>
    `<div class="DC_Cookie_${name[0].toUpperCase()}${name.slice(1)}">${markup(value)}</div>`
  return `<div class="DATA_COOKBOOK_services">${each((cookie) => `<div class="DC_Cookie">${fields(cookie, part)}</div>`)}</div>`
}

export const AWKWARD_PASSWORDS = [
  'a&b=c#d %41',
  'p+ss 1',
  'x<y&z]]>',
  'Ünï€ode',
  '  outer spaces  ',
  `q"u'o\\te\r\n\t😀`,
]
