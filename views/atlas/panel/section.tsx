import type { ReactNode } from 'react'

/** Left out when it has nothing to say. */
export function Section({ title, children }: { title: string; children: ReactNode }) {
  if (!children || (Array.isArray(children) && children.length === 0)) return null
  return (
    <div style={{ minWidth: 0 }}>
      <h3>{title}</h3>
      {children}
    </div>
  )
}
