/* global wx */

/** Puts what `load` gets in the page's data. If the network fails, it loads again on its return. */
async function show(page, name, load) {
  try {
    page.setData({ [name]: { data: await load(), error: null } })
  } catch (error) {
    page.setData({ [`${name}.error`]: error })
    if (!error.isTransient) return
    wx.onNetworkStatusChange(function reload({ isConnected }) {
      if (!isConnected) return
      wx.offNetworkStatusChange(reload)
      show(page, name, load)
    })
  }
}

module.exports = { show }
