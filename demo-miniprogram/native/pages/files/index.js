const { download, upload } = require('../../api/client')
const { explain } = require('../../api/explain')

Page({
  data: { photo: '', percent: 0, uploaded: '', downloaded: '' },

  choosePhoto() {
    wx.chooseMedia({
      count: 1,
      mediaType: ['image'],
      success: ({ tempFiles }) => this.uploadPhoto(tempFiles[0].tempFilePath),
    })
  },

  async uploadPhoto(filePath) {
    this.setData({ photo: filePath, percent: 0, uploaded: 'Uploading…' })
    try {
      const { data } = await upload('/photos', {
        filePath,
        name: 'photo',
        formData: { album: 'Tastings' },
        onProgress: ({ percent }) => this.setData({ percent }),
      })
      this.setData({ uploaded: `Saved ${Math.ceil(data.bytes / 1024)} KB to ${data.album}.` })
    } catch (error) {
      this.setData({ uploaded: explain(error) })
    }
  },

  async downloadMenu() {
    this.setData({ downloaded: 'Downloading…' })
    try {
      const { filePath } = await download('/menu.csv')
      this.setData({ downloaded: `Downloaded to ${filePath}` })
    } catch (error) {
      this.setData({ downloaded: explain(error) })
    }
  },
})
