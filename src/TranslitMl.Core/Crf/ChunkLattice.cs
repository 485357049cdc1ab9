namespace TranslitMl.Crf;

/// <summary>
/// Decodes a sequence a whole chunk at a time (Sarawagi and Cohen 2004), with the scores of an ordinary CRF. Chunks can
/// then be required, forbidden or weighed, which fixed labels cannot express, and the probabilities of the rest allow
/// for that.
/// </summary>
internal sealed class ChunkLattice
{
    // Far longer than any term.
    private const int LongestChunk = 40;

    private readonly int _labelCount;

    // The number of the label for each place in a chunk; -1 where the model has no such label.
    private readonly int _outside;
    private readonly int _first;
    private readonly int _inner;
    private readonly int _last;
    private readonly int _single;

    // Every way to move through the sequence, in order of start.
    private readonly List<Step> _steps = [];

    /// <param name="labels">Untyped labels, with <c>O</c> and <c>B</c> among them.</param>
    /// <param name="scheme">How they spell a chunk.</param>
    public ChunkLattice(string[] labels, TaggingScheme scheme)
    {
        _labelCount = labels.Length;
        _outside = Array.IndexOf(labels, ChunkTags.Outside);
        _first = Array.IndexOf(labels, "B");
        _inner = Array.IndexOf(labels, "I");
        _last = Array.IndexOf(labels, ChunkTags.Tag(scheme, index: 1, length: 2));
        _single = Array.IndexOf(labels, ChunkTags.Tag(scheme, index: 0, length: 1));
    }

    /// <summary>
    /// Lists the likely chunks in order of start, as <see cref="ChunkFinder"/> does, but not those required.
    /// </summary>
    /// <param name="decoder">A decoder that has just decoded the sequence.</param>
    /// <param name="length">The sequence's length.</param>
    /// <param name="required">Chunks that every path has. They do not overlap.</param>
    /// <param name="bias">What to add to the score of a chunk, by its start and end. Minus infinity forbids it.</param>
    public List<Chunk> Find(
        CrfDecoder decoder, int length, IEnumerable<Range> required, Func<int, int, double> bias)
    {
        ListSteps(decoder, length, required, bias);
        var backward = Backward(decoder, length);
        var logZ = backward[0, _outside];
        if (!double.IsFinite(logZ))
        {
            return [];
        }

        var (throughStep, isBest) = Forward(decoder, length);
        List<Chunk> chunks = [];
        foreach (var (index, step) in _steps.Index().Where(step => step.Item.IsListed))
        {
            var logProbability = throughStep[index] + backward[step.End, step.Last] - logZ;
            var probability = (float)Math.Min(1, Math.Exp(logProbability));
            if (isBest[index] || probability >= ChunkFinder.Floor)
            {
                chunks.Add(new Chunk(step.Start, step.End, step.First, probability, isBest[index]));
            }
        }

        return chunks;
    }

    /// <summary>The score of the transition into a step.</summary>
    private static double Entering(CrfDecoder decoder, int before, Step step) =>
        step.Start == 0 ? 0 : decoder.TransitionScore(step.Start, before, step.First);

    private static double LogAdd(double left, double right)
    {
        var larger = Math.Max(left, right);
        var smaller = Math.Min(left, right);
        return double.IsNegativeInfinity(smaller) ? larger : larger + Math.Log(1 + Math.Exp(smaller - larger));
    }

    /// <summary>The forward pass and Viterbi's, in one walk.</summary>
    /// <returns>For each step, the log score of all paths that end with it, and whether the best path has it.</returns>
    private (double[] ThroughStep, bool[] IsBest) Forward(CrfDecoder decoder, int length)
    {
        var forward = new Table(length, _labelCount);
        var best = new Table(length, _labelCount);
        var bestSteps = new (int Step, int Before)[length + 1, _labelCount];
        var throughStep = new double[_steps.Count];
        forward[0, _outside] = 0;
        best[0, _outside] = 0;
        foreach (var (index, step) in _steps.Index())
        {
            throughStep[index] = double.NegativeInfinity;
            for (var before = 0; before < _labelCount; before++)
            {
                var score = Entering(decoder, before, step) + step.Score;
                throughStep[index] = LogAdd(throughStep[index], forward[step.Start, before] + score);
                if (best[step.Start, before] + score > best[step.End, step.Last])
                {
                    best[step.End, step.Last] = best[step.Start, before] + score;
                    bestSteps[step.End, step.Last] = (index, before);
                }
            }

            forward[step.End, step.Last] = LogAdd(forward[step.End, step.Last], throughStep[index]);
        }

        var isBest = new bool[_steps.Count];
        var label = Enumerable.Range(0, _labelCount).MaxBy(last => best[length, last]);
        var end = length;
        while (end > 0)
        {
            var (index, before) = bestSteps[end, label];
            isBest[index] = true;
            end = _steps[index].Start;
            label = before;
        }

        return (throughStep, isBest);
    }

    /// <summary>The log score of all paths from each boundary to the end.</summary>
    private Table Backward(CrfDecoder decoder, int length)
    {
        var backward = new Table(length, _labelCount);
        for (var label = 0; label < _labelCount; label++)
        {
            backward[length, label] = 0;
        }

        foreach (var step in Enumerable.Reverse(_steps))
        {
            var onward = step.Score + backward[step.End, step.Last];
            for (var before = 0; before < _labelCount; before++)
            {
                var score = Entering(decoder, before, step) + onward;
                backward[step.Start, before] = LogAdd(backward[step.Start, before], score);
            }
        }

        return backward;
    }

    private void ListSteps(
        CrfDecoder decoder, int length, IEnumerable<Range> required, Func<int, int, double> bias)
    {
        _steps.Clear();
        var done = 0;
        foreach (var chunk in required)
        {
            ListFreeSteps(decoder, done, chunk.Start.Value, bias);
            done = chunk.End.Value;

            // Every path has this step, so its own score makes no difference.
            var last = _last >= 0 ? _last : _first;
            _steps.Add(new Step(chunk.Start.Value, done, _first, last, Score: 0, IsListed: false));
        }

        ListFreeSteps(decoder, done, length, bias);
    }

    /// <summary>Lists every step within a stretch that has no required chunk.</summary>
    private void ListFreeSteps(CrfDecoder decoder, int from, int to, Func<int, int, double> bias)
    {
        void AddChunk(int start, int end, int first, int last, double score)
        {
            score += bias(start, end);
            if (double.IsFinite(score))
            {
                _steps.Add(new Step(start, end, first, last, score, IsListed: true));
            }
        }

        double Onto(int t, int before, int label) =>
            label < 0
                ? double.NegativeInfinity
                : decoder.TransitionScore(t, before, label) + decoder.StateScore(t, label);

        for (var start = from; start < to; start++)
        {
            var outsideScore = decoder.StateScore(start, _outside);
            _steps.Add(new Step(start, start + 1, _outside, _outside, outsideScore, IsListed: false));
            if (_single >= 0)
            {
                AddChunk(start, start + 1, _single, _single, decoder.StateScore(start, _single));
            }

            // The chunk grows a token at a time, and may end at each.
            double score = decoder.StateScore(start, _first);
            var before = _first;
            for (var t = start + 1; t < Math.Min(to, start + LongestChunk) && double.IsFinite(score); t++)
            {
                AddChunk(start, t + 1, _first, _last, score + Onto(t, before, _last));
                score += Onto(t, before, _inner);
                before = _inner;
            }
        }
    }

    /// <summary>
    /// A chunk, or one token outside, with its first and last labels and the score of all that is within it.
    /// Only a chunk that was not required is listed in the result.
    /// </summary>
    private readonly record struct Step(int Start, int End, int First, int Last, double Score, bool IsListed);

    /// <summary>A log score for each boundary between tokens and each label just before it.</summary>
    private sealed class Table(int length, int labels)
    {
        private readonly double[] _scores = [.. Enumerable.Repeat(double.NegativeInfinity, (length + 1) * labels)];

        public ref double this[int boundary, int label] => ref _scores[(boundary * labels) + label];
    }
}
