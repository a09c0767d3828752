// `npm run demo:api` serves this address. A released app needs an HTTPS domain on its allow-list.
module.exports = { baseURL: 'http://127.0.0.1:3000' }
