import { useEffect, useRef, useState, type FormEvent } from 'react'

/**
 * Keystone's filter dialog has no validation, so a fault is handed to the browser's own, which
 * keeps the form from being sent. `around` are the props of an element around the input.
 */
export function useRefusal(fault: string | undefined) {
  const ref = useRef<HTMLDivElement>(null)
  const [wasRefused, setRefused] = useState(false)
  useEffect(() => ref.current?.querySelector('input')?.setCustomValidity(fault ?? ''), [fault])
  function onInvalidCapture(event: FormEvent) {
    event.preventDefault()
    setRefused(true)
  }
  return { wasRefused, around: { ref, onInvalidCapture } }
}
