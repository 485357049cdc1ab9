namespace TranslitMl.Reordering;

/// <summary>Gives the words of UD Chinese PUD and GSD the tags of the Penn Chinese Treebank.</summary>
internal static class TreebankTags
{
    private static readonly HashSet<string> UniversalTags =
    [
        "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ",
        "SYM", "VERB", "X",
    ];

    private static readonly HashSet<string> Subordinators =
    [
        "雖然", "虽然", "雖", "虽", "儘管", "尽管", "如果", "若", "假如", "即使", "即便", "無論", "无论", "不管", "不論", "不论",
        "一旦", "只要", "只有", "除非", "既然",
    ];

    public static bool IsUniversal(string tag) => UniversalTags.Contains(tag);

    public static string[] Convert(Sentence sentence, DependencyTree tree)
    {
        sentence.RequireOnePerWord(TreeColumns.UniversalTags, sentence.UniversalTags);
        sentence.RequireOnePerWord(TreeColumns.Relations, sentence.Relations);
        var tags = new string[tree.Count];
        for (var word = 0; word < tags.Length; word++)
        {
            CheckAnnotation(sentence, word);
            tags[word] = TagOf(sentence, tree, word);
        }

        return tags;
    }

    // Without these checks the table below would take 了 for a verb and 的 for a noun, and say nothing.
    private static void CheckAnnotation(Sentence sentence, int word)
    {
        var upos = sentence.UniversalTags[word];
        var xpos = sentence.Tags[word];
        if (!IsUniversal(upos))
        {
            throw sentence.Error(word, $"has the UPOS '{upos}', which is not a tag of Universal Dependencies");
        }

        if (xpos is "AD" or "DEG" or "LC" or "M" or "NR" or "P" or "PN" or "PU" or "VA" or "VE")
        {
            throw sentence.Error(word, $"already has a tag of the Chinese Treebank, {xpos}");
        }

        var isAbsent = xpos is ("" or "_") || xpos == upos;
        if (upos is not ("PUNCT" or "SYM" or "X") && (isAbsent || !xpos.All(char.IsAscii)))
        {
            throw sentence.Error(word, "lacks the XPOS of UD Chinese PUD and GSD, which the conversion needs");
        }

        if (sentence.Relations[word] is "" or "_")
        {
            throw sentence.Error(word, "lacks a DEPREL, which the conversion needs");
        }
    }

    // The first row that fits. XPOS is not the Chinese Treebank's tag set, though some names coincide.
    private static string TagOf(Sentence sentence, DependencyTree tree, int word)
    {
        var form = sentence.Words[word];
        var relation = sentence.Relations[word];
        return (sentence.UniversalTags[word], sentence.Tags[word]) switch
        {
            ("PUNCT" or "SYM", _) => "PU",
            (not "VERB", "BB") when form is "把" or "將" or "将" => "BA",
            (not "VERB", "BB") => relation == "aux:pass" ? "SB" : "LB",
            (not "VERB", "AS") => "AS",
            (_, "DEC") => relation == "case" ? "DEG" : "DEC",
            (_, "DEV") => form == "得" ? "DER" : "DEV",
            ("X" or "INTJ", "UH") => "IJ",
            (_, "UH") => "SP",
            (_, "VC") => "VC",
            ("VERB" or "AUX", _) or (_, "SFV") => IsExistential() ? "VE" : "VV",
            ("ADP" or "SCONJ" or "ADV", _) when Subordinators.Contains(form) => "CS",
            ("ADV" or "SCONJ", _) => IsParticleBeforeVerb() ? "MSP" : "AD",
            ("ADP", _) => IsLocalizer() ? "LC" : "P",
            ("ADJ", "CD") => "OD",
            ("ADJ", _) => IsAttributive() ? "JJ" : "VA",
            (_, "PFA") => "JJ",
            ("NOUN" or "PART", _) when form is "等" or "等等" => "ETC",
            ("NOUN" or "PART", _) when relation.EndsWith(":tmod", StringComparison.Ordinal) => "NT",
            ("NOUN" or "PART", "NNB") => "M",
            ("NOUN" or "PART", _) => "NN",
            ("PROPN", _) => "NR",
            ("PRON", _) => "PN",
            ("NUM", _) => "CD",
            ("DET", _) => "DT",
            ("CCONJ", _) => "CC",
            ("INTJ", _) => "IJ",
            _ => "FW",
        };

        bool IsExistential() => form is "有" or "沒有" or "没有" or "沒" or "没" or "無" or "无";

        bool IsParticleBeforeVerb() =>
            form is ("所" or "來" or "来" or "以" or "而" or "去") && relation is ("mark" or "mark:prt");

        bool IsLocalizer() => relation is ("case" or "case:loc" or "mark") && word > tree.Heads[word];

        bool IsAttributive() =>
            relation is ("amod" or "compound" or "nmod")
            && !tree.Children[word].Any(child => sentence.Relations[child] == "mark:rel");
    }
}
