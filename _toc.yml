format: jb-book
root: book/intro
parts:
  - caption: Primers
    chapters:
      - file: book/01-sun
      - file: book/02-radiation
  - caption: The lectures
    chapters:
      - file: book/03-tau-alpha
      - file: book/04-concentrators
      - file: book/05-tracking
      - file: book/06-any-axis
  - caption: Choosing a collector
    chapters:
      - file: book/07-thomas
      - file: book/08-weather
      - file: book/09-troughs
      - file: book/10-flat-plates
      - file: book/project
  - caption: For reference
    chapters:
      - file: book/run
      - file: book/answers
      - file: book/glossary
      - file: book/notation
      - file: book/formulas
      - file: book/corrections
      - file: book/api
      - file: book/teaching
      - file: book/setting
      - file: book/maintaining
