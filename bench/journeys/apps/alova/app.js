/* global App, uni */
import { useAutoRequest } from 'alova/client'
import { isExpired, renew } from './api.js'

// alova listens to a browser's events, unless the app gives it others.
useAutoRequest.onNetwork = (notify) => {
  const listener = ({ isConnected }) => isConnected && notify()
  uni.onNetworkStatusChange(listener)
  return () => uni.offNetworkStatusChange(listener)
}

App({
  onLaunch() {
    if (isExpired()) renew().catch(() => {})
  },
})
