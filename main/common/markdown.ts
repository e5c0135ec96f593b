/**
 * Text that stays text inside one line, heading or table cell: no markup, HTML or link comes of it.
 * What cannot be seen, line breaks included, becomes a space.
 */
export function escapeMarkdown(text: string): string {
  return (
    text
      .replace(/[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]+/gu, ' ')
      .trim()
      // An underscore between two letters or digits starts no emphasis, and names read better without the escape.
      .replace(/[\\`*[\]<>&|~#$@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\./gi, '\\$&')
      .replace(/^[-+=]|(?<=^\d+)[.)](?= |$)/, '\\$&')
  )
}

/** The fence is longer than any run of backticks in the text, so the text cannot close it. */
export function codeBlock(text: string, language = ''): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2)
  const fence = '`'.repeat(longestRun + 1)
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`
}
