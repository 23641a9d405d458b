#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (build n items) (if (zero? n) items (build (- n 1) (cons n items))))
(displayln (for/fold ([total 0]) ([_ (in-range 10)]) (foldl + total (build size '()))))
