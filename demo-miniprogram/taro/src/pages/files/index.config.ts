export default { navigationBarTitleText: 'Photos and menu' }
