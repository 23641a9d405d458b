#lang racket/base
(displayln (vector-ref (current-command-line-arguments) 0))
