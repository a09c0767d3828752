// The app's listeners hear the task of the last attempt only.

import { create, retry } from 'prequest-mini'
import { createCompat } from 'prequest-mini/compat'
import { createHost } from 'prequest-mini/testing'
import { BASE, createKernel, pass, useFakeTimers } from '../support/kernel'
import { start } from './calls'

useFakeTimers()

/** A host's task takes any number of listeners for its headers. */
function keepAllListeners(call) {
  const listeners = []
  call.task.onHeadersReceived = (listener) => listeners.push(listener)
  call.head = (statusCode) => listeners.forEach((listener) => listener({ statusCode, header: {} }))
}

/** Starts a chunked call that is sent again after a 400 or a 503. */
async function listen() {
  const { kernel, calls } = createKernel(keepAllListeners)
  const api = create(kernel, { baseURL: BASE }).use(retry({ statusCodes: [400, 503] }))
  const http = createCompat(api, { ...createHost('wx'), request: kernel })
  const { task } = start(http.request, { url: '/chat', enableChunked: true })
  const heard = []
  task.onHeadersReceived(({ statusCode }) => heard.push(statusCode))
  task.onChunkReceived(({ data }) => heard.push(Buffer.from(data).toString()))
  await pass()
  return { calls, heard }
}

test.each([400, 503])('the events of a %i that is retried are not heard', async (status) => {
  const { calls, heard } = await listen()
  calls[0].head(status)
  calls[0].chunk('try again')
  calls[0].reply('', status)
  await pass(10000)
  calls[1].head(200)
  calls[1].chunk('tea')
  calls[1].reply('')
  await pass()
  expect(heard).toEqual([200, 'tea'])
})

test('the events of a status below 400 are heard at once', async () => {
  const { calls, heard } = await listen()
  calls[0].head(399)
  calls[0].chunk('tea')
  expect(heard).toEqual([399, 'tea'])
})
