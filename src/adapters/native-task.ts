type Members = Record<string, unknown>

/** The kernel's task with a sure `abort`, and without the promise that Alipay and Taro mix in. */
export type NativeTask<Task> = { abort(): void } & (Task extends object
  ? Omit<Task, keyof Promise<unknown> | 'abort'>
  : unknown)

/** A stand-in for a task. One that is a promise would be unwrapped on its way to the user. */
export function exposeTask(task: unknown, abort: () => void): object {
  const instance: Members = {}
  // Up the prototypes, because a class's methods are not enumerable.
  for (let owner = task; owner; owner = Object.getPrototypeOf(owner)) {
    Object.getOwnPropertyNames(owner).forEach((name) => {
      const member = (task as Members)[name]
      if (!(name in Promise.prototype))
        instance[name] = typeof member === 'function' ? member.bind(task) : member
    })
  }
  instance.abort = abort
  return instance
}
