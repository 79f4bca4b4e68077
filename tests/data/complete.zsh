# Types `ski` and each argument into an interactive zsh, presses Tab, and prints the completed line.
zmodload zsh/zpty
zpty child zsh -f -i
zpty -w child 'autoload compinit; compinit -u -D; source <(ski completions zsh)'
zpty -w child 'show() { print -r -- "<""<$BUFFER>"">"; BUFFER=; }; zle -N show; bindkey "^T" show; echo re""ady'
zpty -r child seen '*ready*'
for words in "$@"; do
    zpty -w -n child "ski $words"$'\t\C-t'
    zpty -r child seen '*<<*>>*'
    seen=${${seen##*<<}%%>>*}
    print -r -- ${seen% }
done
zpty -d child
