#!/usr/bin/env node
import { main } from './cli/main'

// `| head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

void main(process.argv.slice(2)).then((code) => {
  if (code === undefined) return
  // A config file may leave a timer or a socket open, so exit as soon as the output is through.
  process.stderr.write('', () => process.stdout.write('', () => process.exit(code)))
})
