#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(displayln (fib size))
