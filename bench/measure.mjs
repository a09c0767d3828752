export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export async function millisecondsOf(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`
  const rule = `|---${'|--:'.repeat(head.length - 1)}|`
  console.log([`\n## ${title}\n`, line(head), rule, ...rows.map(line)].join('\n'))
}
