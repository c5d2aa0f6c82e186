import { useRef, useState } from 'react';
import type { IntentResult } from '../../../application/api/result';

/**
 * Collects one PIN and submits it when it is whole. The digits live in a ref, so taps that come
 * faster than renders cannot overfill the pad or submit twice. Only their number is ever rendered.
 */
export function useDigits(length: number, submit: (pin: string) => Promise<IntentResult>) {
  const digits = useRef<string[]>([]);
  const [count, setCount] = useState(0);
  const [rejections, setRejections] = useState(0);

  function set(next: string[]) {
    digits.current = next;
    setCount(next.length);
  }

  function add(digit: string) {
    if (digits.current.length >= length) return;
    set([...digits.current, digit]);
    if (digits.current.length < length) return;
    void submit(digits.current.join('')).then((result) => {
      set([]);
      if (!result.ok) setRejections((total) => total + 1);
    });
  }

  function remove() {
    if (digits.current.length < length) set(digits.current.slice(0, -1));
  }

  return { count, rejections, add, remove };
}
