#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (sum n) (if (zero? n) 0 (+ n (sum (- n 1)))))
(displayln (for/sum ([_ (in-range 100)]) (sum size)))
