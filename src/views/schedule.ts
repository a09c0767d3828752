// The state that decides when a view loads by itself. Only `advance` changes it.
//
//   view       showing ⇄ hidden, and either → unmounted → showing
//   due        a reload that starts as soon as the loader is idle. It is kept until a load serves it.
//   deferred   a reload that becomes due at `release`, when the view or the network is back

import type { Plan } from './plans'

export interface Schedule {
  view: 'showing' | 'hidden' | 'unmounted'
  /** `abort` stops it, until the next load. */
  polling: 'on' | 'stopped'
  due?: Plan
  deferred?: Plan
}

export type ScheduleEvent =
  | { type: 'show' | 'hide' | 'unmount' | 'abort' | 'release' }
  /** No reload can help any more: the data's user has gone, or a login must come first. */
  | { type: 'forget' }
  | { type: 'due' | 'defer'; plan: Plan }
  /** A load has started, and has cancelled the one before if that was still running. */
  | { type: 'start'; plan: Plan; cancelled?: Plan }

/** How the parts of a view reach its schedule. */
export interface ScheduleOwner {
  schedule(): Schedule
  dispatch(event: ScheduleEvent): void
  /** Starts what is due, if the loader is idle. */
  proceed(): void
}

export const FIRST_SCHEDULE: Schedule = { view: 'showing', polling: 'on' }

export function advance(schedule: Schedule, event: ScheduleEvent): Schedule {
  const { view, polling, due, deferred } = schedule
  switch (event.type) {
    case 'show':
      return { ...schedule, view: 'showing' }
    case 'hide':
      return { ...schedule, view: 'hidden' }
    case 'unmount':
      return { view: 'unmounted', polling, deferred: sessionReloadOf(schedule) }
    case 'abort':
      return { view, polling: 'stopped', deferred: sessionReloadOf(schedule) }
    case 'forget':
      return { view, polling }
    case 'due':
      return { ...schedule, due: join(due, event.plan) }
    case 'defer':
      return { ...schedule, deferred: join(deferred, event.plan) }
    case 'release':
      return { view, polling, due: join(due, deferred) }
    case 'start':
      if (!event.plan.addsPage) return { view, polling: 'on' }
      return {
        view,
        polling: 'on',
        deferred: reloadOf(deferred),
        // The user has scrolled, so the reload that had to give way must keep their place.
        due: keepingPages(join(reloadOf(due), owed(event.cancelled))),
      }
  }
}

/** The reload that may start now, if the loader is idle. */
export function readyReload({ view, due }: Schedule): Plan | undefined {
  return view === 'showing' || (view === 'hidden' && !due?.startsOver) ? due : undefined
}

/** A view whose user has changed has no data, so that reload outlasts an abort. */
export function sessionReloadOf({ due, deferred }: Schedule): Plan | undefined {
  return [due, deferred].find((plan) => plan?.followsSession)
}

function join(one?: Plan, other?: Plan): Plan | undefined {
  return one && other ? { ...one, ...other } : one || other
}

/** A page that has failed is no reload. It is served by the next try to add a page. */
function reloadOf(plan?: Plan): Plan | undefined {
  return plan?.isBackground && plan
}

function owed(plan?: Plan): Plan | undefined {
  return plan?.isOwed && plan
}

function keepingPages(plan?: Plan): Plan | undefined {
  return plan && { ...plan, keepsPages: true }
}
