import { createElement } from 'react'
import { act, create } from 'react-test-renderer'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

/** Mounts a component that calls `useHook(props)`. `current` is what that returned last. */
export function renderHook(useHook, props) {
  const view = { renders: [] }
  function Probe(given) {
    view.renders.push((view.current = useHook(given)))
    return null
  }
  let root
  act(() => void (root = create(createElement(Probe, props))))
  view.rerender = (next) => act(() => root.update(createElement(Probe, next)))
  view.unmount = () => act(() => root.unmount())
  return view
}
