#lang racket/base
(define (ack m n)
  (cond [(= m 0) (+ n 1)] [(= n 0) (ack (- m 1) 1)] [else (ack (- m 1) (ack m (- n 1)))]))

(displayln (ack 3 (string->number (vector-ref (current-command-line-arguments) 0))))
