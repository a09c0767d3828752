const { styleText } = require('node:util')

const inColour = process.stdout.isTTY && process.stdout.hasColors()
const paint = (style, text) => (inColour && styleText ? styleText(style, text) : text)

/** One request of the demo API's log, timed from `origin`. */
function formatExchange({ at, method, url, token = '', status, ms }, origin) {
  const outcome = paint(status < 400 ? 'green' : 'red', String(status).padEnd(7))
  const start = paint('dim', `${at - origin} ms`.padStart(9))
  return `${start}  ${method.padEnd(4)} ${url.padEnd(15)} ${token.padEnd(8)} ${outcome} ${paint('dim', `in ${ms} ms`)}`
}

/** A step of the tour: what the user did, what went over the wire, and what the page then says. */
function formatStep(title, exchanges, shown, origin) {
  const indent = ' '.repeat(11)
  const wire = exchanges.map((exchange) => formatExchange(exchange, origin))
  if (wire.length === 0) wire.push(indent + paint('dim', '(nothing sent)'))
  return [paint('bold', title), ...wire, `${indent}${paint('cyan', `→ ${shown}`)}`, ''].join('\n')
}

module.exports = { formatExchange, formatStep }
