import { create, createUpload } from 'prequest-mini'
import { same } from './same'

interface Routes {
  '/users': { get: 'list'; post: 'created' }
  '/users/me': { get: 'me' }
  '/users/:id': { get: 'user' }
  '/users/:id/posts/:id2': { get: { code: number; data: 'post' } }
}

const api = create(wx.request).withRoutes<Routes>()
declare const id: number
declare const anyPath: string

same<'list'>()((await api.get('/users')).data)
same<'list'>()((await api.get('/users?page=2')).data)
same<'created'>()((await api.post('/users')).data)
same<'created'>()((await api('/users', { method: 'POST' })).data)
same<'created'>()((await createUpload(api, wx.uploadFile)('/users', { filePath: 'a' })).data)
same<'me'>()((await api.get('/users/me')).data)
same<'user'>()((await api.get('/users/7')).data)
same<'user'>()((await api.get(`/users/${id}`)).data)
same<'user'>()((await api.extend({}).get('/users/:id', { pathParams: { id } })).data)
same<'user'>()((await api.get('/users/:userId')).data)
same<'post'>()(await api.unwrap('data').get('/users/7/posts/8'))
same<'me'>()(await api.unwrap().get('/users/me'))

// Unknown routes still compile, and a type argument wins.
same<unknown>()((await api.get('/users/7/likes')).data)
same<unknown>()((await api.delete('/users/7')).data)
same<unknown>()((await api.get(anyPath)).data)
same<number>()((await api.get<number>('/users')).data)

// The shape that openapi-typescript writes.
interface paths {
  '/pets/{petId}': {
    parameters: { query?: never; path?: never }
    get: {
      parameters: { path: { petId: number } }
      responses: {
        200: { headers: object; content: { 'application/json': 'pet'; 'text/xml': 'xml' } }
        404: { headers: object; content: { 'application/json': 'error' } }
      }
    }
    put?: never
  }
}

const pets = create(wx.request).withRoutes<paths>()
same<'pet'>()((await pets.get('/pets/{petId}', { pathParams: { petId: 1 } })).data)
same<'pet'>()((await pets.get('/pets/1')).data)
same<unknown>()((await pets.put('/pets/1')).data)
