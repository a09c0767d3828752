const ID_FORMS = [
  /^[\d_.:|,-]*\d$/, // 007, 12_34, 10.0.0.1, 09:30
  /^\d{4}[-/]\d\d?\b/, // a date, with or without a time
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
  /^(?=.*\d)[\da-f]{16,}$/i,
  /^[^@\s]+@[^@\s.]+\.[^@\s]+$/,
  /^\d{17}x$/i, // a Chinese ID card number whose check digit is X
  /^[a-z]{1,8}[_-]?\d{6,}$/i, // an order number
]

/** Whether TypeScript takes this key for a number. */
export function isNumericKey(key: string): boolean {
  return String(Number(key)) === key
}

/** Whether a key or a path segment is a value, such as an id or a date, rather than a name. */
export function looksLikeId(text: string): boolean {
  if (text.length > 256) return true
  return isNumericKey(text) || ID_FORMS.some((form) => form.test(text)) || looksRandom(text)
}

// A WeChat openid, say. Its "words" average two characters; those of a long name, four or more.
function looksRandom(text: string): boolean {
  if (!/^[\w-]{20,}$/.test(text)) return false
  const words = text.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? []
  return text.length < words.length * 3
}
