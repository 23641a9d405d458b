#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (loop n total) (if (zero? n) total (loop (- n 1) (+ total n))))
(displayln (loop size 0))
