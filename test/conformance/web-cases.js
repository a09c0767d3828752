import { equal } from './check.js'

/** For the kernels that know the web's own body types. */
export const webCases = {
  async 'passes FormData through'(api) {
    const data = new FormData()
    data.append('note', '中')
    data.append('file', new Blob(['hello']), 'a.txt')
    equal((await api.post('/form', { data })).data.parts, [
      { name: 'note', size: 3, text: '中' },
      { name: 'file', fileName: 'a.txt', size: 5, text: 'hello' },
    ])
  },

  async 'keeps the multipart boundary under a default content type'(api) {
    const data = new FormData()
    data.append('note', 'a')
    const child = api.extend({ headers: { 'Content-Type': 'application/json' } })
    equal((await child.post('/form', { data })).data.parts, [{ name: 'note', size: 1, text: 'a' }])
  },

  async 'passes a Blob through, with its type'(api) {
    const blob = new Blob([new Uint8Array([0, 255])], { type: 'image/png' })
    const { headers, hex } = (await api.post('/echo', { data: blob })).data
    equal([headers['content-type'], hex], ['image/png', '00ff'])
  },
}
