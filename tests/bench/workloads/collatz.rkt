#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (steps n count)
  (cond [(= n 1) count]
        [(even? n) (steps (quotient n 2) (+ count 1))]
        [else (steps (+ (* 3 n) 1) (+ count 1))]))

(displayln (for/fold ([best 0]) ([n (in-range 1 (+ size 1))]) (max best (steps n 0))))
