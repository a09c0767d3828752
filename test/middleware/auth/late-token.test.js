// An asynchronous `extractToken` may finish when its token is no longer wanted.

import { answerOk, pass, useFakeTimers } from '../../support/kernel'
import { jsonStore } from '../../support/stores'
import { later, setUp } from './set-up'

useFakeTimers()

test.each([
  ['another user has logged in', (session) => session.set('lin'), 'lin'],
  ['the app has a newer token', (session) => session.update('mei-3'), 'mei-3'],
  ['the user has logged out', (session) => session.logout(), undefined],
])('the token of a slow extractToken is dropped if %s meanwhile', async (_name, change, token) => {
  const store = jsonStore('mei')
  const extractToken = jest.fn().mockReturnValueOnce(later(100, 'mei-2'))
  const { api, tokens, session } = setUp(answerOk, { store, extractToken })
  const call = api.get('/a')
  await pass(50)
  await change(session)
  await pass(50)
  await call
  await api.get('/b')
  expect([tokens(), store.getValue()]).toEqual([['mei', token], token])
})
