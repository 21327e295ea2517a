# The tools are those of the extra `dev`, so that they judge as they do in .ci/run.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: ruff check --fix
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: ruff format
        language: system
        types: [python]
      - id: mypy
        name: mypy
        entry: mypy --strict trnpy components
        language: system
        files: ^(trnpy|components)/
        pass_filenames: false
      - id: reference
        name: reference pages
        entry: python docs/make_reference.py
        language: system
        files: ^(trnpy|components|docs/generators)/
        pass_filenames: false
