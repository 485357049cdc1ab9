using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

[assembly: LoadableClass(
    typeof(ColumnTransformer), null, typeof(SignatureLoadModel), "TranslitMl step", ColumnTransformer.LoaderSignature)]

namespace TranslitMl.Interop;

/// <summary>
/// The base of TranslitMl's transformers. Each is immutable and safe for concurrent use, and saves and loads with
/// plain <c>Model.Save</c> and <c>Model.Load</c>.
/// </summary>
public abstract class ColumnTransformer : RowToRowTransformerBase
{
    internal const string LoaderSignature = "TranslitMlStep";

    private const uint EnvelopeVersion = 0x00010001;

    private protected ColumnTransformer(IHostEnvironment environment)
        : base(environment.Register(LoaderSignature)) => Environment = environment;

    internal IHostEnvironment Environment { get; }

    internal abstract ColumnPlan Plan { get; }

    // ML.NET's own version never changes, because its message for a newer one misleads; StepFormat has ours.
    // The assembly's simple name lets a zip outlive the library's version.
    private static VersionInfo Envelope => new(
        modelSignature: "TRANSLIT",
        verWrittenCur: EnvelopeVersion,
        verReadableCur: EnvelopeVersion,
        verWeCanReadBack: EnvelopeVersion,
        loaderAssemblyName: "TranslitMl",
        loaderSignature: LoaderSignature);

    /// <summary>Writes the state that the constructor named by <see cref="StoredAsAttribute"/> reads.</summary>
    internal abstract void Save(ModelWriter writer);

    /// <summary>
    /// One getter per planned output, for one cursor. Scratch buffers made here belong to that cursor.
    /// </summary>
    internal abstract Delegate[] CreateGetters(InputRow row);

    /// <summary>Called by ML.NET.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected sealed override void SaveModel(ModelSaveContext ctx)
    {
        ctx.SetVersionInfo(Envelope);
        StepFormat.Write(this, ctx.Writer);
    }

    /// <summary>Called by ML.NET.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected sealed override IRowMapper MakeRowMapper(DataViewSchema schema) => new RowMapper(this, schema);

    [SuppressMessage("Style", "IDE0051", Justification = "ML.NET finds it by name.")]
    private static ColumnTransformer Create(IHostEnvironment environment, ModelLoadContext context)
    {
        context.CheckAtModel(Envelope);
        return StepFormat.Read(environment, context.Reader);
    }
}
